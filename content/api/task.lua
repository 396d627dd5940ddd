---@meta
-- Annotations for tasks, their variants and their questions. docs/authoring.md explains them by example.
-- Wherever a value is wanted, a function of the variant that returns it will do.

---@alias Variant table<string, any> The numbers that `vary` and `derive` give.
---@alias Number number|fun(v: Variant): number
---@alias Text string|fun(v: Variant): string Each {expression} in it is worked out.
---@alias Lines string|Lines[]
---@alias Program Lines|fun(v: Variant): Lines G-code. Each {expression} in it is worked out.
---@alias Kind "program"|"fault"|"predict"|"operate"|"click"|"numeric"|"choice"|"cam"|"laboratory"

---Marks a text for translation by the lesson's .po files.
---@param text string
---@return string
function _(text) end

---@class Task
---@field kind? Kind "program" if not given.
---@field title Text
---@field text? Text The statement, in Markdown.
---@field hints Text[]
---@field explanation? Text Markdown, shown once the task is passed.
---@field page? string The page of the window that the task is done on.
---@field laboratory? Laboratory Opens its page with the task.
---@field given? Inputs|fun(v: Variant): Inputs What the task sets and locks on that page.
---@field conceal? string[] The keys of inputs, results and plots, and the names of files, that the page must not show.
---@field vary? table<string, Range|Pick>
---@field derive? fun(v: Variant): table<string, any> More numbers, worked out from the varied ones.
---@field stock? Board|Bar|fun(v: Variant): Board|Bar
---@field tools? Cutter[]|fun(v: Variant): Cutter[]
---@field clamps? Clamp[]|fun(v: Variant): Clamp[]
---@field machine? string A machine's id. Without one there are no travel limits.
---@field dialect? "iso"|"fanuc"|"linuxcnc"|"grbl"
---@field start? number[]|fun(v: Variant): number[] Where the tool starts: X, Y, Z.
---@field offsets? table<string, number[]> Work zeros, as { G55 = { 100, 0, 0 } }.
---@field part? Feature[]|fun(v: Variant): Feature[]
---@field check? Check[]|fun(v: Variant): Check[] program, fault, laboratory
---@field starter? Program|Mistake|Inputs program, fault, laboratory
---@field solution? Program|Actions|Inputs program, fault, operate, laboratory
---@field mistakes? Mistake[]|fun(v: Variant): Mistake[]
---@field listing? Program A program to read: predict, numeric, choice; the loaded one for operate.
---@field axes? string predict: "XYZ" if not given.
---@field after_line? Number predict: the end of the listing if not given.
---@field coordinates? "work"|"machine" predict
---@field fields? Quantity[]|fun(v: Variant): Quantity[] numeric
---@field choices? Choice[]|fun(v: Variant): Choice[] choice
---@field shuffle? boolean choice: true if not given.
---@field answer? string|string[] click: the parts that count.
---@field steps? Step[]|fun(v: Variant): Step[] operate
---@field prepare? Actions operate: done before the student begins.
---@field within? Number operate: the tolerance of the part.
---@field operations? Operation[]|fun(v: Variant): Operation[] cam: the solution.
---@field drawing? string cam: a file of the lesson's `drawings` folder.
---@field lettering? Lettering|fun(v: Variant): Lettering cam
---@field may_crash? boolean operate
---@field may_skip_setup? boolean operate: allows the one-click set-up.

---@param description Task
---@return Task
function task(description) end

---@class Range

---The numbers from `first` to `last`, `step` apart.
---@param first number
---@param last number
---@param step? number 1 if not given.
---@return Range
function range(first, last, step) end

---@class Pick

---One of the values: numbers, texts or tables.
---@param ... any
---@return Pick
function pick(...) end

---@class Mistake
---@field answer? any The whole wrong answer, in the form of the task's solution.
---@field replace? Text[] Pairs of a text of the solution and what stands in its place, everywhere.
---@field with? table<string, any> The solution, worked out with these numbers instead.
---@field without? string|string[] operate: the solution without these commands.
---@field finding? string The code of the error due. Programs must name it.
---@field why? Text Told to a student who gives just this answer to a question.

---@param description Mistake
---@return Mistake
function mistake(description) end

---@class Quantity
---@field label Text
---@field unit? Text
---@field value Number
---@field within? Number 0.01 if neither this nor `percent` is given.
---@field percent? Number

---@param description Quantity
---@return Quantity
function quantity(description) end

---@class Choice

---@param text Text
---@return Choice
function right(text) end

---@param text Text
---@param why? Text
---@return Choice
function wrong(text, why) end

---@class Step
---@field [1] Text
---@field done fun(m: MachineState, v: Variant): boolean
---@field point_at? string The id of a command whose button does it.

---@param description Step
---@return Step
function step(description) end

---A number as G-code and texts have it: at most `decimals` decimals, and no trailing zeros.
---@param number number
---@param decimals? integer 3 if not given.
---@return string
function format_number(number, decimals) end
