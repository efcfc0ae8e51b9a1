"""Chemical kinetics, from a mechanism file to a reactor. Only what `__all__` lists is public."""

import lazy_loader

__version__ = "0.2.0"

# The names of `__init__.pyi` are imported on first use, so that `kinetix --help` waits for neither
# numba nor matplotlib.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
__all__ += ["__version__"]
