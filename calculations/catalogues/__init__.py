"""A workspace's stock lists, and which of their parts do a job."""
