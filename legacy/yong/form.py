"""YONG's deck by name."""

from ..named.form import Form

FORM = Form()
