"""The adversaries of Chan, Huang, Jiang, Kang and Tang, sections 5 and 6."""
