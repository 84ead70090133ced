"""Calibration certificates: uncertainty, the PDF and the DCC, release and verification."""
