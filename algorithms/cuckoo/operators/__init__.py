"""What the variants of cuckoo search build their generations from."""
