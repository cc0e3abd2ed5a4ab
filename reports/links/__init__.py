"""Links for people outside the workspace: making one, and what its holder sees."""
