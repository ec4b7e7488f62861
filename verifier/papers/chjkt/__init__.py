"""Submodular maximisation with free disposal."""

PAPER = 'Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal"'
