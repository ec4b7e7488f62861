"""The statements of Buchbinder, Naor, Ravi and Singh on online weighted rank functions."""
