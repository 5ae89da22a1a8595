namespace BatchSizingLab.Core.Expressions;

/// <summary>Walks a tree with a stack of its own: a sum of thousands of terms is too deep for recursion.</summary>
internal static class Trees
{
    /// <summary>Each node after its children, and those from left to right.</summary>
    public static TNode[] InPostOrder<TNode>(TNode root, Func<TNode, TNode[]> childrenOf)
    {
        var backwards = new List<TNode>();
        var waiting = new Stack<TNode>([root]);
        while (waiting.TryPop(out TNode? node))
        {
            backwards.Add(node);
            foreach (TNode child in childrenOf(node)) waiting.Push(child);
        }

        backwards.Reverse();
        return [.. backwards];
    }

    /// <summary>The root's result, where each node's is made from its children's.</summary>
    public static TResult Fold<TNode, TResult>(
        TNode root, Func<TNode, TNode[]> childrenOf, Func<TNode, TResult[], TResult> combine)
    {
        var results = new Stack<TResult>();
        foreach (TNode node in InPostOrder(root, childrenOf))
        {
            var ofChildren = new TResult[childrenOf(node).Length];
            for (int i = ofChildren.Length - 1; i >= 0; i--) ofChildren[i] = results.Pop();
            results.Push(combine(node, ofChildren));
        }

        return results.Pop();
    }
}
