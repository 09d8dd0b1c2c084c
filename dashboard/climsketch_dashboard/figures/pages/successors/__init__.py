"""Where the paper's model falls short, and what its successors do about it."""
