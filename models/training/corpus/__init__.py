"""Turns the public sources and the phrase lists into labelled examples."""
