"""Readers for the file formats that instances come in."""
