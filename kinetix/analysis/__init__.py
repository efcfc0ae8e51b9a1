"""Many runs, and fits to measurements."""
