"""The rules of PDF/A-3b that our content or our settings could break. No full validator."""

import io
import re
from xml.etree import ElementTree

from fontTools.ttLib import TTFont
from pypdf import PdfReader
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, StreamObject

FORBIDDEN_KEYS = {
    *("/AA", "/JS", "/JavaScript", "/OPI", "/Alternates", "/PS", "/Ref", "/TR", "/HTP"),
    *("/XFA", "/FFilter", "/NeedsRendering", "/Requirements"),
}
RELATIONSHIPS = {"/Source", "/Data", "/Alternative", "/Supplement", "/Unspecified"}
#: Entries of the information dictionary, and their twins in the XMP.
TWINS = {
    "/Title": "title",
    "/Author": "creator",
    "/Creator": "CreatorTool",
    "/Producer": "Producer",
}


def broken_rules(content):
    reader = PdfReader(io.BytesIO(content), strict=True)
    dictionaries = list(_dictionaries(reader.trailer, set()))
    return sorted(
        {
            *_file(content, reader),
            *_metadata(reader),
            *_output_intent(reader.root_object),
            *_attachments(reader.root_object, dictionaries),
            *(rule for dictionary in dictionaries for rule in _object(dictionary)),
        }
    )


def _dictionaries(value, seen):
    if isinstance(value, IndirectObject):
        if value.idnum in seen:
            return
        seen.add(value.idnum)
        value = value.get_object()
    if isinstance(value, DictionaryObject):
        yield value
        value = ArrayObject(value.values())
    if isinstance(value, ArrayObject):
        for inner in value:
            yield from _dictionaries(inner, seen)


def _file(content, reader):
    if not re.match(rb"%PDF-1\.[0-7]\n%[\x80-\xff]{4}", content):
        yield "header"
    if not re.search(rb"%%EOF\r?\n?\Z", content):
        yield "end of file"
    if "/ID" not in reader.trailer or "/Encrypt" in reader.trailer:
        yield "trailer"


def _metadata(reader):
    if "/Metadata" not in reader.root_object:
        yield "no XMP"
        return
    xmp = ElementTree.fromstring(reader.root_object["/Metadata"].get_data())
    found = {}
    for element in xmp.iter():
        for name, value in (*element.items(), (element.tag, "".join(element.itertext()))):
            found[name.rpartition("}")[2]] = value
    if (found.get("part"), found.get("conformance")) != ("3", "B"):
        yield "XMP names another level"
    for key, twin in TWINS.items():
        if reader.metadata.get(key) != found.get(twin):
            yield f"XMP disagrees with {key}"


def _output_intent(catalogue):
    intents = [intent.get_object() for intent in catalogue.get("/OutputIntents", [])]
    profiles = [i["/DestOutputProfile"].get_data() for i in intents if i["/S"] == "/GTS_PDFA1"]
    if [(p[12:16] in (b"mntr", b"prtr"), p[16:20]) for p in profiles] != [(True, b"RGB ")]:
        yield "output intent"


def _attachments(catalogue, dictionaries):
    associated = [entry.get_object() for entry in catalogue.get("/AF", [])]
    for file in (d for d in dictionaries if "/EF" in d):
        if file.get("/AFRelationship") not in RELATIONSHIPS or file not in associated:
            yield "attachment's relationship"
        stream = file["/EF"]["/F"]
        if not ({"/F", "/UF"} <= file.keys() and "/ModDate" in stream["/Params"]):
            yield "attachment's name or date"
        if not re.fullmatch(r"/[-\w+.]+/[-\w+.]+", stream.get("/Subtype", "")):
            yield "attachment's media type"


def _object(dictionary):
    for key in FORBIDDEN_KEYS & dictionary.keys():
        yield f"forbidden {key}"
    if "/Interpolate" in dictionary and dictionary["/Interpolate"].value:
        yield "interpolated image"
    if dictionary.get("/ColorSpace") == "/DeviceCMYK":
        yield "colour outside the output intent"
    if isinstance(dictionary, StreamObject) and "LZW" in str(dictionary.get("/Filter")):
        yield "LZW"
    if dictionary.get("/Type") == "/Annot" and dictionary.get("/F", 0) & 0b100100111 != 0b100:
        yield "annotation that does not print"
    if dictionary.get("/Type") == "/Font" and not str(dictionary["/Subtype"]).startswith("/CID"):
        yield from _font(dictionary)


def _font(font):
    [inner] = [entry.get_object() for entry in font.get("/DescendantFonts", [font])]
    descriptor = inner.get("/FontDescriptor", DictionaryObject()).get_object()
    files = [descriptor[key] for key in ("/FontFile2", "/FontFile3") if key in descriptor]
    if not files:
        yield "font not embedded"
        return
    if inner["/Subtype"] == "/CIDFontType2" and "/CIDToGIDMap" not in inner:
        yield "no CIDToGIDMap"
    # Every code that is shown has an entry here, and under Identity-H is its glyph's number.
    shown = re.findall(rb"^<([0-9a-f]{4})> <", font["/ToUnicode"].get_data(), re.MULTILINE)[1:]
    count = TTFont(io.BytesIO(files[0].get_data()))["maxp"].numGlyphs
    if font["/Encoding"] != "/Identity-H" or not all(0 < int(code, 16) < count for code in shown):
        yield ".notdef glyph"
