"""Many runs of one deck: sweeps and audits. Knows no program's insides."""
