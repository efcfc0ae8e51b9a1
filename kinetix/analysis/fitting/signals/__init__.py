"""Measurements that are not concentrations: shares of a total, and absorbances."""
