"""The input files of MESS, the master-equation code of Georgievskii and Klippenstein."""
