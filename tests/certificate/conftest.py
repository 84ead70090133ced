import pytest
from lxml import etree

from tests.support import outside_file


@pytest.fixture(scope="session")
def dcc_faults():
    """What PTB's schema and Schematron find wrong with a DCC.

    The Schematron refuses the empty elements that every XML signature has, so what it says of those is left out.
    """
    from dcclib.validation import SchematronValidator

    schema = etree.XMLSchema(etree.parse(outside_file("schemas/dcc-3.3.0/dcc.xsd")))
    schematron = SchematronValidator.for_dcc()

    def faults(data):
        schema.validate(etree.fromstring(data))
        found = schematron.validate_str(data.decode())
        reports = [*found.failed_assertions, *(r for r in found.successful_reports if r.role != "information")]
        return [error.message for error in schema.error_log] + [r.text for r in reports if "xmldsig" not in r.location]

    return faults
