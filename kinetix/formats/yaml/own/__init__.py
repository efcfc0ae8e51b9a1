"""Writing Kinetix's own YAML, in which molecules, barriers and networks stay as they are."""
