"""The virtual machine, which reads program text and runs it: for the proof, and for simulation."""
