"""The algorithms that do not work as printed come in two variants."""

from lps.errors import InputError, quoted


def one_of(value: object, name: str, options: tuple[str, ...]) -> str:
    """A parameter that is one of a few words."""
    if value not in options:
        raise InputError(f"{name}: expected {' or '.join(options)}, got {quoted(value)}")
    return str(value)


def is_printed(variant: object) -> bool:
    """Whether the variant is the one in the paper."""
    return one_of(variant, "variant", ("printed", "repaired")) == "printed"
