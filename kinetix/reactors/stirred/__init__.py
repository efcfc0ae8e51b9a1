"""Where a stirred reactor ends up: its steady state or its oscillation, and its extinction."""
