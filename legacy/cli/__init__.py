"""The `soildeck` command. Modules here import numpy and the programs only when a command needs them."""
