; The 32 interrupt vectors, of 8 bytes each.

        .sect   "vectors"
        .def    _vectors
        .ref    _c_int00, _on_timer, _on_uart, _on_dma, _on_unexpected

_vectors:
        .ivec   _c_int00, USE_RETA      ; 0: reset
        .ivec   _on_unexpected
        .ivec   _on_unexpected
        .ivec   _on_unexpected
        .ivec   _on_timer               ; 4
        .ivec   _on_unexpected
        .ivec   _on_uart                ; 6
        .ivec   _on_unexpected
        .ivec   _on_dma                 ; 8
        .loop   23
        .ivec   _on_unexpected
        .endloop
