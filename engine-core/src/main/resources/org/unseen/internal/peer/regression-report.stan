  vector[K_PART] PART = written_PART * append_row(b_PART, 1);
