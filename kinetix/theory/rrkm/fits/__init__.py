"""Networks as the rate laws that reactors and other programs take."""
