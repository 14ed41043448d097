"""Puts counts and lists into English."""

from collections.abc import Iterable


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def span(counts: set[int], noun: str) -> str:
    """Such as `25 runs`, or `20 to 25 runs`."""
    return f"{min(counts):,} to " * (len(counts) > 1) + counted(max(counts), noun)


def listed(items: Iterable[str], most: int = 8) -> str:
    """Such as `a, b and c`, or `a, b and 9 more`."""
    words = list(items)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
