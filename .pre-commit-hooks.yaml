- id: precedent
  name: precedent
  description: Check operator declarations and precedence in Swift, Carbon and .prec files
  entry: precedent check --format short
  language: system
  files: \.(swift|carbon|prec)$
  # One process reads the project once, and uses every core itself.
  require_serial: true
