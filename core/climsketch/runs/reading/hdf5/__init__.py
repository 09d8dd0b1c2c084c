"""As much of the HDF5 format as says what a NetCDF-4 file holds, and where. It reads no values.

The NetCDF library follows references to other files without telling, so it cannot be asked, and
h5py is slow to come to new Pythons. The names are those of the HDF5 File Format Specification.
Anything that is not as the specification says raises OSError.
"""
