tinylinks::module! { mistakes {
    var limit = 10;
    fun label(n) { "No. " ++ 1 }
    fun row() { <tr>{missing}</tr> }
} }
