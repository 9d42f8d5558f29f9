"""The ADE code's deck by name."""

from ..named.form import Form

FORM = Form()
