"""The public classes of arrays, Heffter systems and Heffter spaces."""
