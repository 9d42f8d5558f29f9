"""The methods of R. N. Yong and H. Y. Wong (1974). Their report lists no program: this is a reconstruction.

The report reprints four papers, which the comments number 1 to 4. Lengths are in cm and times in minutes.
"""
