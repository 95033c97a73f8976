"""The farm has fields, depots, machines, customers, and the roads between them."""
