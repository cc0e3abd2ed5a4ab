"""The trade's words, in English and German, as concepts whose order does not matter."""

from __future__ import annotations

import re
import unicodedata
from functools import cache, lru_cache

#: Concepts, and the words and parts of compounds that stand for them.
_CONCEPTS = {
    "": "spring springs feder federn of the an der des die das for fuer to from and und nominal "
    "nom approx approximate ca nenn theoretical ref actual value wert over",
    "diameter": "dia diam diamter diameters durchmesser durchm dmr",
    "wire": "draht drat stab bar",
    "size": "staerke",
    "thickness": "thick thk dicke",
    "outside": "outer external ext out aussen aeusser ausser",
    "inside": "inner internal int innen",
    "outside diameter": "od",
    "mean": "mid middle average centreline centerline mittel mittler",
    "length": "lg len lgth lngth laenge lange",
    "height": "ht hgt hoehe",
    "free": "natural unloaded uncompressed unextended unstretched relaxed rest frei ungespannt "
    "unbelastet entspannt",
    "overall": "oa",
    "overall length": "oal baulaenge",
    "solid": "block blocked",
    "closed": "",
    "body": "koerper",
    "coil": "coils turn turns winding windings windung wdg",
    "number": "no nr num nbr count anzahl anz zahl nummer",
    "active": "act effective federnd wirksam aktiv",
    "total": "tot gesamt",
    "rate": "stiffness steifigkeit steife",
    "constant": "const konstante",
    "force": "forces load loads kraft kraefte last belastung",
    "torque": "moment drehmoment",
    "travel": "deflection defl weg",
    "angle": "angular winkel drehwinkel",
    "stroke": "hub arbeitshub",
    "initial": "init",
    "tension": "",
    "preload": "pretension vorspannkraft vorspannung",
    "pitch": "steigung",
    "coil index": "wickelverhaeltnis",
    "material": "mat matl mtl werkstoff",
    "grade": "alloy sorte guete",
    "type": "style form kind category kategorie typ art ausfuehrung",
    "end": "ends ende enden",
    "hook": "hooks loop loops eye oese haken",
    "leg": "legs schenkel",
    "hand": "wind wound helix",
    "direction": "dir richtung",
    "hand direction": "wickelrichtung wickelsinn windungssinn",
    "bore": "hole sleeve huelse bohrung",
    "rod": "shaft arbor arbour mandrel dorn welle",
    "work": "works fit fits",
    "part": "article artikel teil teile",
    "stock": "order ordering bestell sach catalog catalogue cat product",
    "item": "",
    "code": "",
    "id": "",
    "name": "description desc designation bezeichnung benennung beschreibung",
    "note": "notes comment comments remark remarks bemerkung anmerkung kommentar hinweis notiz",
    "project": "projekt",
    "unit": "units uom einheit masseinheit",
    "temperature": "temp temperatur",
    "operating": "working service betrieb einsatz",
    "frequency": "freq frequenz",
    "cycles": "lastspiele lastspiel lastwechsel",
    "shear": "schub gleit",
    "elastic": "elastizitaet",
    "modulus": "modul",
    "density": "dichte",
    "tensile strength": "zugfestigkeit",
    "peened": "kugelgestrahlt",
    "small": "smaller klein top oben",
    "large": "larger big gross base unten",
    "position": "pos point",
    "min": "minimum minimal kleinst mindest smallest",
    "max": "maximum maximal hoechst groesst largest",
    "tolerance": "tol tolerances toleranz abweichung abmass deviation",
    "other": "price cost preis qty quantity menge pkg weight gewicht masse measured gemessen limit "
    "allowable zulaessig suggested sugg recommended error diff difference old previous ratio",
}
#: With one of these, a header holds something other than the input that its symbol names.
QUALIFIERS = frozenset({"min", "max", "tolerance", "other"})
#: Where a type has no input of the first name, the next is meant. # is a working point or a leg.
_PHRASES = {
    "type": "type",
    "name": "name, part name, item name",
    "part_number": "part, part number, part code, part id, item number, item code, "
    "stock number, stock code",
    "notes": "note",
    "project": "project",
    "units": "unit",
    "wire_diameter": "wire, wire diameter, wire size, wire thickness, material diameter",
    "outside_diameter": "outside diameter, outside coil diameter, outside diameter free",
    "inside_diameter": "inside diameter, inside coil diameter, inside diameter free, id free, "
    "coil id",
    "mean_diameter": "mean diameter, mean coil diameter",
    "small_mean_diameter": "small mean diameter, small end mean diameter",
    "large_mean_diameter": "large mean diameter, large end mean diameter",
    "small_outside_diameter": "small outside diameter, small end outside diameter",
    "large_outside_diameter": "large outside diameter, large end outside diameter",
    "spring_index": "coil index",
    "free_length free_height": "free length, free height, l free, free overall length, "
    "length inside hook, free length inside hook, overall length inside hook",
    "solid_length": "solid length, solid height, l solid, max solid height, max solid length",
    "body_length": "body length, free body length, coil length",
    "hook_length": "hook length, hook height",
    "leg_length_#": "leg #, leg length #",
    "active_coils": "active coil, active coil number, operating coil, operating coil number, "
    "coil a",
    "total_coils body_coils": "total coil, total coil number, coil t",
    "body_coils": "body coil, body coil number",
    "pitch": "pitch, coil pitch",
    "rate": "rate, constant, rate constant k, torque rate, angle rate",
    "initial_tension": "initial tension, initial force, inside preload, initial tension force",
    "force_#": "force #, operating force #, force position #",
    "length_#": "length #, height #, operating length #, length position #, force length #, "
    "force height #",
    "deflection_#": "travel #, travel position #, force travel #",
    "moment_#": "torque #, torque position #",
    "angle_#": "angle #, travel angle #, angle position #",
    "stroke": "stroke, operating stroke",
    "material": "material, grade, material type, material name, material grade, wire material, "
    "wire type, wire grade, material code",
    "end_type hook_type": "end, end type",
    "hook_type": "hook, hook type, hook end",
    "hand": "hand, hand direction, coil direction, coil hand",
    "bore_diameter": "bore, bore diameter, bore size, min bore, min bore diameter, "
    "work bore diameter",
    "rod_diameter arbor_diameter": "rod, rod diameter, rod size, max rod, max rod diameter, "
    "work rod diameter",
    "thickness": "thickness, material thickness",
    "temperature": "temperature, operating temperature",
    "operating_frequency": "operating frequency",
    "cycles": "cycles, cycles number",
    "shear_modulus": "shear modulus, g modulus",
    "elastic_modulus": "elastic modulus, e modulus",
    "density": "density",
    "tensile_strength": "tensile strength",
    "shot_peened": "peened",
}
#: Of a German adjective, or the joint of a compound.
_ENDINGS = ("", "s", "e", "n", "en", "er", "es", "em")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_ABBREVIATION = re.compile(r"(?<![a-z])([oi])[./] ?d(?![a-z])")
_TYPE_SIGNS = {
    "compression": r"\bcompress|\bsolid\b|blockl|druckfeder",
    "extension": r"\bextend|\bextension|\bhooks?\b|\bloops?\b|initial tension|(?<![a-z])oese|"
    r"zugfeder",
    "torsion": r"\btorque|\blegs?\b|schenkel|drehmoment|drehfeder",
}
_TYPE_NAMES = {
    "compression": r"compression\W+(coil\W+)?spring|druckfeder|\bdie\W+springs",
    "extension": r"\b(ex)?tension\W+(coil\W+)?spring|zugfeder",
    "torsion": r"torsion(al)?\W+(coil\W+)?spring|schenkelfeder|drehfeder|torsionsfeder",
    "conical": r"conical\W+(compression\W+)?spring|kegel(druck|stumpf)?feder",
    "disc": r"dis[ck]\W+spring|belleville|tellerfeder",
}
#: The first of "compression and extension springs", or of "Druck- und Zugfedern".
_LISTED_TYPE = re.compile(
    r"\b(compression|extension|tension|torsion|druck|zug|dreh|schenkel)-?"
    r"(?:\s*[,&/]\s*|\s+(?:and|or|und|oder)\s+)(?=[a-z, &/-]{0,40}(?:spring|feder))"
)


def folded(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().translate(_UMLAUTS)
    return text.replace("_", " ")


@cache
def _words() -> dict[str, tuple[str, ...]]:
    table: dict[str, tuple[str, ...]] = {c: (c,) for names in _CONCEPTS for c in names.split()}
    for names, words in _CONCEPTS.items():
        table |= dict.fromkeys(words.split(), tuple(names.split()))
    return table


@lru_cache(8192)
def _compound(word: str) -> tuple[str, ...] | None:
    """Gesamtwindungszahl is total, coil and number."""
    words = _words()
    if word in words:
        return words[word]
    for end in range(min(len(word), 20), 2, -1):
        if (head := words.get(word[:end])) is not None:
            for ending in _ENDINGS if end > 3 else ("",):
                rest = word[end:].removeprefix(ending)
                if not rest:
                    return head
                if len(rest) > 2 and (tail := _compound(rest)) is not None:
                    return head + tail
    return None


@lru_cache(8192)
def concepts(text: str) -> tuple[frozenset[str], tuple[str, ...]]:
    """Those of its words, and the words that have none."""
    text = folded(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text))
    text = re.sub(r"[ø⌀∅φ]", " diameter ", _ABBREVIATION.sub(r" \1d ", text))
    text = re.sub(r"±|\+/?-", " tolerance ", text).replace("#", " number ")
    text = re.sub(r"\bart\.", "article ", text).replace("'", "").replace("’", "")
    text = re.sub(r"(?<=werkstoff)\W*(nr|nummer)\b|(?<=work) in\b|(?<=works) in\b", "", text)
    found: set[str] = set()
    unknown = []
    for word in re.findall(r"[^\W\d]+|\d+|[%@$€£]", text):
        if (known := _compound(word)) is None:
            unknown.append(word)
        found.update(known or ())
    return frozenset(found), tuple(unknown)


@cache
def _phrases() -> dict[frozenset[str], tuple[str, ...]]:
    return {
        frozenset(phrase.replace("#", number).split()): tuple(names.replace("#", number).split())
        for names, phrases in _PHRASES.items()
        for phrase in phrases.split(",")
        for number in "12"
    }


def names_of(text: str) -> tuple[str, ...]:
    """The inputs that these words name, if every word has its part in that."""
    found, unknown = concepts(text)
    return _phrases().get(found | set(unknown), ())


def type_shown_by(text: str) -> str:
    """The one type of spring that has such a thing, as only a torsion spring has legs."""
    text = folded(text)
    found = [type for type, pattern in _TYPE_SIGNS.items() if re.search(pattern, text)]
    return found[0] if len(found) == 1 else ""


def types_named_in(text: str) -> set[str]:
    text = folded(text[:300])
    text = _LISTED_TYPE.sub(lambda word: f"{word[1]} springs, {word[1]}federn, ", text)
    found = {type for type, pattern in _TYPE_NAMES.items() if re.search(pattern, text)}
    return found - {"compression"} if "conical" in found else found
