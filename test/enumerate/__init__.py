"""Every small loop body, which must behave alike however it is built."""
