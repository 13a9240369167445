"""The record of what each release answers, which every later release must go on answering."""
