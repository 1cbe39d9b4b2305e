rmkit(1)
