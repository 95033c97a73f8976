"""A campaign consists of tasks, machines, districts and a clock."""
