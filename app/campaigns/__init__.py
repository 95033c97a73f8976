"""What a campaign consists of: fields, machines, districts and its clock."""
