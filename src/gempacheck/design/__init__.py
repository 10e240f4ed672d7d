"""The design values: the standard applied to one project and one building, each worked out when first needed."""
