"""The ADE code's card layouts."""

from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Layout, Quantity, at_least, between

PROBLEM = Layout(
    "Problem card",
    "(I5,3X,A72)",
    Field("NPROB", "number of the problem; 0 or blank ends the job", steers=True),
    Field("TITLE", "description of the problem"),
)
MESH = Layout(
    "Mesh card",
    "(8I10)",
    Field("NX", "number of columns, from the centre of the structure outward", valid=at_least(2)),
    Field("NBX", "number of columns beneath the structure", valid=at_least(1)),
    Field("NY", "number of rows, from the base up", valid=at_least(2)),
    Field("NBY", "number of rows in the structure; 1 for a slab on the surface", valid=at_least(1)),
    Field("NMAT", "number of soil cards", valid=at_least(1), steers=True),
    Field("NTIME", "number of outputs; 0 for the PVR alone", valid=NOT_NEGATIVE, steers=True),
)
SIZES = Layout(
    "Increments and load",
    "(8F10.3)",
    Field("DT", "length of a time step", "days", NOT_NEGATIVE),
    Field("PFACT", "ratio of horizontal to vertical permeability", "", NOT_NEGATIVE),
    Field("DX", "distance between columns", "ft", POSITIVE),
    Field("DY", "distance between rows", "ft", POSITIVE),
    Field("QQ", "pressure of the structure", "psi", usual=between(0, 50)),
    Field("BLEN", "length of the structure, 2 DX (NBX - 1)", "ft", NOT_NEGATIVE),
    Field("B", "width of the structure", "ft", NOT_NEGATIVE),
)
OUTPUTS = Layout("Output steps", "(8I10)", Field("NOUT", "step to print, in rising order", valid=at_least(1)))
SOIL = Layout(
    "Soil card",
    "(4I5,5F10.2,E10.3)",
    Field("I1", "lowest row of this soil"),
    Field("I2", "highest row of this soil"),
    Field("J1", "first column of this soil"),
    Field("J2", "last column of this soil"),
    Field("G", "specific gravity; .01 or less marks the structure", "", POSITIVE),
    Field("GAM", "dry density", "lb/ft3", POSITIVE),
    Field("LL", "liquid limit", "%", NOT_NEGATIVE, quantity=Quantity.BY_WEIGHT),
    Field("PI", "plasticity index", "%", NOT_NEGATIVE, quantity=Quantity.BY_WEIGHT),
    Field("WC", "initial water content", "%", NOT_NEGATIVE, quantity=Quantity.BY_WEIGHT),
    Field("VPERM", "vertical permeability", "in/day", NOT_NEGATIVE),
)
GRID = Layout(
    "Spline grid",
    "(8I10)",
    Field("NNP", "number of nodes of the grid, NCONF x NSTR", valid=between(4, 2500), steers=True),
    Field("NEL", "number of elements of the grid", valid=between(1, 2500), steers=True),
    Field("NCONF", "number of nodes in a row of the grid", valid=at_least(2), steers=True),
    Field("NSTR", "number of rows of the grid", valid=at_least(2), steers=True),
)
NODE = Layout(
    "Spline node",
    "(I10,2F10.3)",
    Field("M", "number of the node; those left out are spaced evenly", steers=True),
    Field("XX", "PVC for table A; times 8/3, PI for tables B and C", "%"),
    Field("YY", "pressure for table A; times 2, water content for table B", "psi"),
)
ELEMENT = Layout(
    "Spline element",
    "(8I10)",
    Field("M", "number of the element; those left out have the nodes of the one before, plus 1", steers=True),
    Field("I", "the element's node with the lower XX and the lower YY"),
    Field("J", "the element's node with the higher XX and the lower YY"),
    Field("K", "the element's node with the higher XX and the higher YY"),
    Field("L", "the element's node with the lower XX and the higher YY"),
)
TABLES = (
    Layout(
        "Table A, swell",
        "(8F10.3)",
        Field("U", "potential volumetric swell at a node", "%", quantity=Quantity.BY_VOLUME),
    ),
    Layout(
        "Table B, suction", "(8F10.3)", Field("U", "log10 of the suction at a node, under no load", "log psi")
    ),
    Layout(
        "Table C, water content",
        "(8F10.3)",
        Field(
            "U",
            "water content at a node; the rows are log10 suctions -2, -1, 0 and so on",
            "%",
            quantity=Quantity.BY_WEIGHT,
        ),
    ),
)

LAYOUTS = (PROBLEM, MESH, SIZES, OUTPUTS, SOIL, GRID, NODE, ELEMENT, *TABLES)
