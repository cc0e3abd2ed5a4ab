"""A surface is a tree of facts. A later one may add facts, and must keep those that are there."""

#: Marks what a caller must supply. It may be dropped, but never added. No name has brackets.
REQUIRED = "(required)"


def breaks(old, new, *place):
    where = " > ".join(place)
    if not (isinstance(old, dict) and isinstance(new, dict)):
        if old != new:
            yield f"{where}: was {old!r}, is {new!r}"
        return
    if REQUIRED in new and REQUIRED not in old:
        yield f"{where}: is now required"
    for name, fact in old.items():
        if name in new:
            yield from breaks(fact, new[name], *place, name)
        elif name != REQUIRED:
            yield f"{' > '.join((*place, name))}: is gone"
    for name, fact in new.items():
        if name not in old and isinstance(fact, dict) and REQUIRED in fact:
            yield f"{' > '.join((*place, name))}: is new and required"


def set_of(names):
    return dict.fromkeys(sorted(map(str, names)), True)


def required_if(condition):
    return {REQUIRED: True} if condition else {}
