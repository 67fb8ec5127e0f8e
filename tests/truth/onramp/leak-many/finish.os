=finish zero r1
    sys halt '00 '00
