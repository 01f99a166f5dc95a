"""Static shape and tensions of a mooring line, cable or hose."""
