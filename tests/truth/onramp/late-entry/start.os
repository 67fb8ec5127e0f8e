=__start call ^main sys halt '00 '00
