"""Every tolerance, with its reason. Each is a share of some size, so none depends on units."""
