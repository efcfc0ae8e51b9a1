"""From a scan of a torsion to a hindered rotor, and the vibrations that are left."""
