"""The statements of the papers, one folder for each paper."""
