"""A document as one HTML file, which needs no network."""

import base64
import hashlib
from html import escape
from importlib.resources import files

from glpk_adv._core.document import Document
from glpk_adv._report import html
from glpk_adv._report.text import printable


def render(document: Document) -> bytes:
    """Write the page. It is whole without its script, which adds sorting and filters."""
    folder = files("glpk_adv._report")
    style, script = ((folder / name).read_text("utf-8") for name in ("page.css", "page.js"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    title = escape(printable(document.title))
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<h1>{title}</h1>
<main>{html.render(Document(document.parts))}</main>
<script>{script}</script>
</body>
</html>
""".encode()
