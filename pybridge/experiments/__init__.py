"""The experiments of the report: instances, measurements, and the figure."""
