"""When a pressure, a temperature or a species peaks, is steepest or crosses a level."""
