"""From input to `Result`: what a program declares, the registry, one job, and many."""
