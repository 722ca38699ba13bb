using TunerBench.Primitives;

namespace TunerBench.Tests.Primitives;

public class MemoTests
{
    [Fact]
    public void A_question_is_worked_out_once_until_the_memo_is_full()
    {
        var asked = new List<int>();
        var memo = new Memo<int, int>(Square, mostKept: 2);
        int[] questions = [1, 2, 1, 2, 3, 3, 1];
        questions.Select(memo.For).ToList().Should().Equal(1, 4, 1, 4, 9, 9, 1);
        asked.Should().Equal(1, 2, 3, 1);

        int Square(int number)
        {
            asked.Add(number);
            return number * number;
        }
    }
}
