"""Drawings with the styles that drawing programs and modern CSS have, for `drawings.py`."""

import base64
import io

from PIL import Image, ImageDraw

PEN = 'fill="none" stroke="black" stroke-width="8"'
L = 'd="M20 15H40V65H80V85H20Z"'
LETTER = f"<path {L}/>"
BOX = '<rect x="15" y="15" width="70" height="70"/>'
HOLE = 'cx="50" cy="50" r="20"'
CANVAS = 'width="100" height="100"'
WHITES = [
    "#FFFF",
    "WHITE",
    "rgb(255 255 255)",
    "rgb(100% 100% 100% / 100%)",
    "hsl(0deg 0% 100%)",
    "hwb(0 100% 0%)",
    "lab(100 0 0)",
    "lch(100% 0 0)",
    "oklab(1 0 0)",
    "oklch(100% 0 none)",
    "color(display-p3 1 1 1)",
    "color(rec2020 1 1 1)",
    "color(xyz 0.95 1 1.09)",
    "color-mix(in oklch, white 99%, black)",
    "light-dark(white, black)",
    "rgb(from yellow r g g)",
    "Canvas",
    "var(--none, var(--nor, white))",
]
STRIPES = (
    '<pattern id="p" width="9.3" height="9" patternUnits="userSpaceOnUse" {}><rect width="5" height="9"/></pattern>'
)
ILLUSTRATOR = (
    '<!DOCTYPE svg [<!ENTITY ns_svg "http://www.w3.org/2000/svg">'
    '<!ENTITY ns_ai "http://ns.adobe.com/AdobeIllustrator/10.0/">'
    + "".join(f'<!ENTITY st{number} "fill:#231F20;">' for number in range(120))
    + ']><svg xmlns="&ns_svg;" xmlns:i="&ns_ai;" viewBox="0 0 100 100" style="enable-background:new 0 0 100 100;">'
    '<style type="text/css"><![CDATA[.st0{display:none;}.st1{display:inline;}]]></style><switch>'
    '<foreignObject requiredExtensions="&ns_ai;" width="1" height="1"><i:pgfRef/></foreignObject>'
    '<g i:extraneous="self">'
    f'<g class="st0"><text class="st1" y="50">ka</text><rect class="st1" {CANVAS}/></g><path style="&st7;" {L}/></g>'
    "</switch><i:pgf>eJzsvWuTHMd1</i:pgf></svg>"
)


def scan() -> str:
    image, file = Image.new("L", (200, 200), 235), io.BytesIO()
    ImageDraw.Draw(image).ellipse((40, 30, 160, 170), outline=30, width=25)
    image.save(file, "PNG")
    return f'<image {CANVAS} href="data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"/>'


# These get no warning.
STYLES = [
    *[f'{BOX}<circle {HOLE} style="fill:{white}"/>' for white in WHITES],
    f'{BOX}<circle {HOLE} fill="oklch(1 0 0)"/>',
    f'{BOX}<circle {HOLE} style="fill:white;fill:nonsense"/>',
    f'{BOX}<g style="color:lab(100 0 0)"><circle {HOLE} fill="currentcolor"/></g>',
    f'{BOX}<g fill="white"><circle {HOLE} style="fill:var(--missing)"/><path {L} style="fill:initial"/></g>',
    "<style>:root{--paper:#fff;--hole:var(--paper);--w:9px}"
    f"circle{{fill:var(--hole);stroke:#fff;stroke-width:var(--w)}}</style>{BOX}<circle {HOLE}/>",
    '<defs><circle id="c" r="12" style="fill:var(--c)"/>'
    f'</defs>{BOX}<use href="#c" x="40" y="40" style="--c:white"/><use href="#c" x="85" y="50" style="--c:black"/>',
    f'<style>/* a */ circle{{fill:#fff!important}} #a{{fill:#000}}</style>{BOX}<circle id="a"'
    f' {HOLE} style="fill:black"/>',
    f"<style>@media (prefers-color-scheme: dark){{path{{fill:#fff}}}} @media screen{{rect{{display:none}}}}</style>"
    f"{BOX}{LETTER}",
    f"<style>svg>:not(path,style):nth-child(2n){{fill:none}} :is(circle):last-of-type{{fill:#fff}}</style>"
    f"{BOX}{LETTER}<circle {HOLE}/>",
    f'<path {L} style="transform:rotate(.05turn) translateX(4px) scale(80%);transform-origin:center"/>',
    f'<path {L} style="translate:20px 0;rotate:10deg;scale:.7"/>',
    '<circle style="cx:50px;cy:40px;r:25px"/><path style="d:path(\'M10 80H90V90H10Z\')"/>',
    f'<path {L} fill="#c00"/>',
    f'<path {L} opacity=".6"/>',
    f'{LETTER}<rect {CANVAS} fill="white" opacity=".1"/>',
    f'{LETTER}<rect {CANVAS} fill="rgb(255 255 255 / 30%)"/>',
    f'<g opacity=".7">{BOX}<circle {HOLE} fill="white"/></g>',
    f'{LETTER}<rect {CANVAS} fill="transparent"/><g visibility="hidden"><text y="20">a</text>{BOX}</g>'
    '<g opacity="0"><image href="a.png"/></g>',
    f'{LETTER}<g style="display:none"><use href="other.svg#a"/></g><defs><text id="t">a</text></defs>',
    STRIPES.format("") + '<circle cx="50" cy="50" r="40" fill="url(#p)"/>',
    STRIPES.format('patternTransform="rotate(40) scale(1.3)"') + f'<path {L} fill="url(#p)"/>',
    '<pattern id="p" width=".25" height=".25" viewBox="0 0 2 2"><circle cx="1" cy="1" r=".8"/></pattern>'
    '<rect x="10" y="10" width="80" height="80" fill="url(\'#p\')"/>',
    '<linearGradient id="g"><stop stop-color="#000"/><stop offset="1" stop-color="#222"/></linearGradient>'
    f'<path {L} fill="url(#g)"/>',
    '<linearGradient id="s"><stop style="stop-color:oklch(1 0 0)"/></linearGradient>'
    f'<linearGradient id="g" href="#s"/>{BOX}<circle {HOLE} fill="url(#g)"/>',
    '<linearGradient id="g"><stop offset=".5"/><stop offset=".5" stop-color="#fff"/></linearGradient>'
    '<circle cx="50" cy="50" r="35" fill="url(#g)"/>',
    f'<mask id="m" style="mask-type:alpha"><path {L} fill="#D9D9D9"/></mask><g mask="url(#m)">{BOX}</g>',
    f'<mask id="m"><rect {CANVAS} fill="white"/><circle {HOLE}/></mask><g mask="url(#m)">{BOX}</g>',
    f'<mask id="m" fill="white"><path {L}/></mask>'
    f'<path {L} fill="none" stroke="black" stroke-width="10" mask="url(#m)"/>',
    '<mask id="m" maskContentUnits="objectBoundingBox" x=".2" width=".5">'
    '<circle cx=".5" cy=".5" r=".5" fill="#eee"/></mask>'
    '<rect x="10" y="10" width="80" height="70" mask="url(#m)"/>',
    '<filter id="f"><feColorMatrix values="-1 0 0 0 1 0 -1 0 0 1 0 0 -1 0 1 0 0 0 1 0"/></filter><mask id="m">'
    f'<g filter="url(#f)"><rect {CANVAS} fill="white"/>{LETTER}</g></mask>'
    '<circle cx="50" cy="50" r="40" mask="url(#m)"/>',
    f'<clipPath id="é 1"><path {L} opacity="0"/></clipPath>'
    '<circle cx="50" cy="50" r="35" clip-path="url(#%C3%A9%201)"/>',
    f'<path {L} clip-path="url(#gone)" filter="url(#gone)"/>',
    f'<g style="isolation:isolate">{BOX}<circle {HOLE} fill="white" style="mix-blend-mode:multiply"/></g>',
    f'<rect {CANVAS} fill="white"/>{LETTER}<circle cx="45" cy="55" r="25" fill="white"'
    ' style="mix-blend-mode:difference"/>',
    f'<filter id="f" x="-1" width="3"><feOffset dx="12"/></filter><path {L} filter="url(#f)"/>',
    f'<filter id="f"><feMorphology radius="4"/></filter><path {L} filter="url(#f)"/>',
    f'{BOX}<circle {HOLE} style="filter:invert(1)"/>',
    '<g transform="scale(3 .5)">'
    f'<ellipse cx="16" cy="100" rx="10" ry="60" {PEN} vector-effect="non-scaling-stroke"/></g>',
    f'<style>path{{vector-effect:non-scaling-stroke}}</style><defs><path id="a" d="M2 2H8V8" {PEN}/></defs>'
    '<use href="#a" transform="scale(4)"/><use href="#a" transform="scale(10)"/>',
    '<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".6" height="1"/></clipPath>'
    f'<g clip-path="url(#c)">{BOX}<rect {CANVAS} visibility="hidden"/></g>',
    f'<marker id="m"><rect width="3" height="3"/></marker><circle {HOLE} {PEN} style="marker:url(#m)"/>',
    f'<switch><g systemLanguage="xx">{BOX}</g>{LETTER}<text y="20">a</text></switch>',
    ILLUSTRATOR,
]
# Each has the warning that it gets, if any, and what Chromium is to draw if that is not the drawing itself.
JUDGED = [
    (f'<rect {CANVAS} fill="#E5E5E5"/>{LETTER}', "", LETTER),
    (f'<rect x="-5" y="-5" width="110" height="110" fill="#4a90d9"/>{LETTER}', "", LETTER),
    (f'<rect {CANVAS} fill="#999"/>{BOX}<circle {HOLE} fill="white"/>', "", f'{BOX}<circle {HOLE} fill="white"/>'),
    (f'<rect {CANVAS} fill="#1E1E1E"/><rect {CANVAS} fill="white"/>{LETTER}', "", LETTER),
    (f'<rect {CANVAS} fill="#1E1E1E"/><path {L} fill="white"/>', "as the background", LETTER),
    (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" style="background:#000">'
        f'<path {L} fill="#fd0"/></svg>',
        "as the background",
        LETTER,
    ),
    (f'<path {L} fill="white"/>', "only white", LETTER),
    (f'<path {L} fill="#D9D9D9"/>', "only pale", LETTER),
    (f'<rect x="5" y="5" width="90" height="90" rx="9" fill="#ddd"/>{LETTER}', "much paler", LETTER),
    (f'{LETTER}<path d="M0 75H100M30 0V100" stroke="#4FFFFF" stroke-width="1.4"/>', "much paler", LETTER),
    (f'<path {L} style="filter:drop-shadow(4px 4px 2px #0004)"/>', "much paler", LETTER),
    (f'{LETTER}<circle cx="65" cy="35" r="12" fill="red"/>', "several dark", ""),
    (
        '<linearGradient id="g"><stop/><stop offset="1" stop-opacity="0"/></linearGradient>'
        '<rect x="10" y="20" width="80" height="50" fill="url(#g)"/>',
        "much paler|several dark",
        "",
    ),
    ('<circle cx="90" cy="50" r="30"/>', "outside the canvas", ""),
    (scan(), "photo or scan", ""),
]
