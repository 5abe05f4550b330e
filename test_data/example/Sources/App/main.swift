import Maths
import Pipes

let total = 1 + 2 * 3 ** 2 ** 2
let digits = (total - 100) |> abs |> String.init
print(digits)
